export interface FieldError {
  readonly field: string;
  readonly message: string;
}

const longestName = 80;
const greatestAge = 120;

/** All that is wrong with a new pet's name and age. */
export function checkPet(name: string, age: number | null | undefined): FieldError[] {
  const rules: [field: string, isBroken: boolean, message: string][] = [
    ["name", name === "", "Give the pet a name."],
    ["name", [...name].length > longestName, `A name can have at most ${longestName} characters.`],
    ["name", /[\p{Cc}\p{Cs}]/u.test(name), "A name cannot hold control characters."],
    ["age", age != null && (age < 0 || age > greatestAge), `An age must be from 0 to ${greatestAge}.`],
  ];
  return rules.filter(([, isBroken]) => isBroken).map(([field, , message]) => ({ field, message }));
}
