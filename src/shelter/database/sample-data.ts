const words = (text: string): string[] => text.split(", ");

const petNames = words(
  "Acorn, Bagel, Bean, Biscuit, biscuit, Boots, Bramble, Button, Chai, Churro, Cinder, Clover, Cobweb, Comet, " +
    "Crumpet, Dumpling, Éclair, éclair, Fig, Flint, Fudge, Gnocchi, Inky, Jalapeño, Juniper, Kiwi, Knödel, Lentil, " +
    "Mango, Marble, Miso, Mochi, mochi, Noodle, Nutmeg, Paprika, Pebble, Pickle, Pretzel, Quince, Radish, Rösti, " +
    "Smørrebrød, Socks, Sprout, Tofu, Truffle, Turnip, Ümlaut, Waffle, Wasabi, Yuzu, Żurek, Пончик, 豆腐, もち, 🐾 Paws",
);
const endings = ["", "", "", "", " II", " III", " Junior", " the Bold", " the Small"];
const places = words("Alder, Birch, Cedar, Château, Elm, Fjörd, Harbour, Larch, Maple, Meadow, Orchard, Río, Willow");
const buildings = words("Barn, Cottage, Court, Farm, House, Lodge, Mill, Yard");
const toyNames = words("ball, bell, cardboard box, chew ring, feather wand, frisbee, piñata, rope, tunnel");
const tagNames = words(
  "calm, chipped, good with children, house-trained, indoor, needs a garden, playful, senior, shy, special diet, " +
    "vaccinated, très mignon",
);
const species = ["CAT", "CAT", "CAT", "DOG", "DOG", "DOG", "RABBIT", "BIRD", "FERRET"];

const hour = 3_600_000;
const start = Date.UTC(2023, 0, 1);

/** By table, in an order that satisfies the foreign keys. */
export type SampleData = Readonly<Record<"Owner" | "Pet" | "Toy" | "Tag" | "PetTag" | "Stay", readonly object[]>>;

/** The same made-up rows for the same seed, with many ties, NULLs and names beyond ASCII. */
export function sampleData(petCount = 6000, seed = 1): SampleData {
  let state = seed;
  const below = (bound: number): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
  const pick = (items: readonly string[]): string => items[below(items.length)] ?? "";
  const times = <T>(count: number, make: (id: number) => T): T[] =>
    Array.from({ length: count }, (_, i) => make(i + 1));
  const instant = (hours: number): string => new Date(start + hours * hour).toISOString();
  const day = (days: number): string => instant(days * 24).slice(0, 10);

  const Owner = times(Math.ceil(petCount / 10), (id) => {
    const name = `${pick(places)} ${pick(buildings)}`;
    const mailbox = name.normalize("NFD").replace(/\p{M}/gu, "").replace(" ", ".").toLowerCase();
    return { id, name, email: `${mailbox}.${id}@example.com` };
  });
  const Pet = times(petCount, (id) => ({
    id,
    name: pick(petNames) + pick(endings),
    species: pick(species),
    age: below(6) === 0 ? null : below(16),
    // Some share an instant, and some differ by less than a millisecond.
    createdAt: instant(below(4000) * 6).replace("Z", `${below(3)}00Z`),
    deletedAt: below(25) === 0 ? instant(25_000) : null,
    // A few households have dozens of pets, and some have none.
    ownerId: below(5) === 0 ? null : 1 + below(1 + below(Owner.length)),
  }));
  const Tag = tagNames.map((name, index) => ({ id: index + 1, name }));
  const perPet = (most: number, make: () => object): object[] =>
    Pet.flatMap((pet) => times(below(most + 1), () => ({ ...make(), petId: pet.id }))).map((row, index) => ({
      ...row,
      id: index + 1,
    }));

  return {
    Owner,
    Pet,
    Tag,
    Toy: perPet(3, () => ({ name: pick(toyNames), price: `${1 + below(20)}.${pick(["00", "50", "99"])}` })),
    PetTag: Pet.flatMap((pet) =>
      Tag.filter(() => below(6) === 0).map((tag) => ({
        petId: pet.id,
        tagId: tag.id,
        taggedAt: instant(24_000 + below(200) * 24),
      })),
    ),
    Stay: perPet(2, () => {
      const first = 1000 + below(365);
      return { startsOn: day(first), endsOn: below(30) === 0 ? null : day(first + below(21)) };
    }),
  };
}
