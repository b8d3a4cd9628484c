import { type ReactNode, type SubmitEvent, useRef, useState } from "react";
import type { Species } from "./generated/mutationsAddPetMutation.graphql";
import { type Added, type List, useAddPet } from "./mutations";
import { SpeciesOptions } from "./Species";

export function AddPet({ list, onAdded }: { list: List; onAdded: (news: string) => void }): ReactNode {
  const addPet = useAddPet(list);
  const dialog = useRef<HTMLDialogElement>(null);
  const [errors, setErrors] = useState<Added["errors"]>([]);
  const [isSending, setSending] = useState(false);

  const onSubmit = async (event: SubmitEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    if (isSending) return;
    const form = event.currentTarget;
    const { name, species, age } = Object.fromEntries(new FormData(form)) as Record<string, string>;
    setSending(true);
    const added = await addPet({ name, species: species as Species, age: age ? Number(age) : null }).catch(
      ({ message }: Error): Added => ({ edge: null, errors: [{ field: "form", message }] }),
    );
    setSending(false);
    setErrors(added.errors);
    if (added.errors.length > 0) return;
    form.reset();
    dialog.current?.close();
    onAdded(added.edge ? `Added ${name}.` : `Added ${name}, which these filters hide.`);
  };

  const errorOf = (name: string): string | undefined => errors.find(({ field }) => field === name)?.message;
  const marked = (name: string): object => ({
    name,
    "aria-invalid": Boolean(errorOf(name)),
    "aria-describedby": `${name}-error`,
  });
  const message = (name: string): ReactNode => (
    <p id={`${name}-error`} role="alert" className="field-error">
      {errorOf(name)}
    </p>
  );

  return (
    <>
      <button type="button" className="primary" onClick={() => dialog.current?.showModal()}>
        Add a pet
      </button>
      <dialog ref={dialog} aria-labelledby="add-title" onClose={() => setErrors([])}>
        <form onSubmit={onSubmit}>
          <h2 id="add-title">Add a pet</h2>
          <label>
            Name
            <input {...marked("name")} autoComplete="off" />
          </label>
          {message("name")}
          <label>
            Species
            <select name="species">
              <SpeciesOptions />
            </select>
          </label>
          {message("species")}
          <label>
            Age, if known
            <input {...marked("age")} type="number" />
          </label>
          {message("age")}
          {message("form")}
          <div className="buttons">
            <button type="button" onClick={() => dialog.current?.close()}>
              Cancel
            </button>
            <button type="submit" className="primary">
              {isSending ? "Adding…" : "Add"}
            </button>
          </div>
        </form>
      </dialog>
    </>
  );
}
