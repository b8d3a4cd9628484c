import type { ReactNode } from "react";

const labels = { CAT: "Cat", DOG: "Dog", RABBIT: "Rabbit", BIRD: "Bird", FERRET: "Ferret" };

export function SpeciesBadge({ species }: { species: keyof typeof labels }): ReactNode {
  return <span className={`badge ${species.toLowerCase()}`}>{labels[species]}</span>;
}

export function SpeciesOptions(): ReactNode {
  return Object.entries(labels).map(([species, label]) => (
    <option key={species} value={species}>
      {label}
    </option>
  ));
}
