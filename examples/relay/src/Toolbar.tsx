import { type ChangeEvent, type ReactNode, use, useEffect, useRef } from "react";
import { filterFromValues, firstPage, type Params, valuesFromFilter } from "seekline/params";
import { form, linkTo } from "./list-url";
import { NavigateContext } from "./navigation";
import { SpeciesOptions } from "./Species";

export function Toolbar({ params }: { params: Params }): ReactNode {
  const navigate = use(NavigateContext);
  const element = useRef<HTMLFormElement>(null);
  const typing = useRef<number>(undefined);

  // Back and reload fill the inputs from the URL, but never under the hands of someone who is typing.
  useEffect(() => {
    if (typing.current !== undefined) return;
    const values = valuesFromFilter(params.filter, form);
    for (const input of element.current?.querySelectorAll<HTMLInputElement>("[name]") ?? []) {
      input.value = String(values[input.name] ?? "");
    }
  }, [params.filter]);

  const apply = (): void => {
    clearTimeout(typing.current);
    typing.current = undefined;
    const { filter } = filterFromValues(new FormData(element.current ?? undefined), form);
    navigate(linkTo(firstPage({ ...params, filter })));
  };
  const onChange = ({ target }: ChangeEvent): void => {
    clearTimeout(typing.current);
    typing.current = setTimeout(apply, target instanceof HTMLSelectElement ? 0 : 300);
  };

  return (
    <search>
      <form ref={element} className="toolbar" onChange={onChange} onSubmit={(event) => event.preventDefault()}>
        <label className="wide">
          Search
          <input name="search" type="search" placeholder="Pet, owner or email" />
        </label>
        <label>
          Species
          <select name="species">
            <option value="">Any</option>
            <SpeciesOptions />
          </select>
        </label>
        <label>
          Age from
          <input name="minAge" type="number" min={0} />
        </label>
        <label>
          Age to
          <input name="maxAge" type="number" min={0} />
        </label>
      </form>
    </search>
  );
}
