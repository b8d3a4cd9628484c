import { graphql, useMutation } from "react-relay";
import type { RecordSourceProxy } from "relay-runtime";
import type { AddPetInput, mutationsAddPetMutation } from "./generated/mutationsAddPetMutation.graphql";
import type { mutationsArchivePetMutation } from "./generated/mutationsArchivePetMutation.graphql";
import type { PetListQuery$variables } from "./generated/PetListQuery.graphql";

/** The list on screen, which mutations change in place. */
export interface List {
  readonly connectionId: string;
  readonly countId: string;
  readonly variables: PetListQuery$variables;
}

export type Added = mutationsAddPetMutation["response"]["addPet"];

function addToCount(store: RecordSourceProxy, { countId }: List, change: number): void {
  const record = store.get(countId);
  record?.setValue(Number(record.getValue("totalCount")) + change, "totalCount");
}

export function useAddPet(list: List): (input: AddPetInput) => Promise<Added> {
  const [commit] = useMutation<mutationsAddPetMutation>(graphql`
    mutation mutationsAddPetMutation($input: AddPetInput!, $filter: PetFilter, $orderBy: [PetOrder!], $connections: [ID!]!) {
      addPet(input: $input, filter: $filter, orderBy: $orderBy) {
        edge @prependEdge(connections: $connections) { cursor node { id ...PetRow_pet } }
        errors { field message }
      }
    }
  `);
  const { filter, orderBy } = list.variables;
  return (input) =>
    new Promise((resolve, onError) => {
      commit({
        variables: { input, filter, orderBy, connections: [list.connectionId] },
        updater: (store, data) => addToCount(store, list, data?.addPet.edge ? 1 : 0),
        onCompleted: ({ addPet }) => resolve(addPet),
        onError,
      });
    });
}

export function useArchivePet(
  list: List,
  say: (news: string) => void,
  onError: (error: Error) => void,
): (id: string, name: string) => void {
  const [commit] = useMutation<mutationsArchivePetMutation>(graphql`
    mutation mutationsArchivePetMutation($id: ID!, $connections: [ID!]!) {
      archivePet(input: { id: $id }) {
        archivedId @deleteEdge(connections: $connections)
        errors { message }
      }
    }
  `);
  return (id, name) =>
    commit({
      variables: { id, connections: [list.connectionId] },
      updater: (store, data) => addToCount(store, list, data?.archivePet.archivedId ? -1 : 0),
      onCompleted: ({ archivePet }) => say(archivePet.errors[0]?.message ?? `Archived ${name}.`),
      onError,
    });
}
