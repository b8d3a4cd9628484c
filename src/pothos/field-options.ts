import type {
  FieldKind,
  FieldOptionsFromKind,
  InferredFieldOptionKeys,
  InputFieldMap,
  InputShapeFromFields,
  OutputType,
  SchemaTypes,
} from "@pothos/core";
import type { ResourceTypes, SharedOptions, WhereOf } from "../engine/options.js";
import type { Resource } from "../engine/resource.js";
import type { OrderEntry } from "../params/types.js";

/** Pothos's usual field options, those of other plugins included, less what the plugin decides. */
export type UsualOptions<Types extends SchemaTypes, Parent, Args extends InputFieldMap, Kind extends FieldKind> = Omit<
  FieldOptionsFromKind<Types, Parent, OutputType<Types>, boolean, Args, Kind, Parent, unknown>,
  "type" | "select" | InferredFieldOptionKeys
>;

export interface ResourceOption<Types extends SchemaTypes, T extends ResourceTypes> {
  readonly resource: Resource<T> &
    (Types["Context"] extends T["ctx"] ? unknown : "The schema's Context lacks what this resource's context has.");
  /** Default: the resource's `keysetNode`, else the model's Prisma object. */
  readonly type?: OutputType<Types>;
}

export interface ListFieldOptions<
  Types extends SchemaTypes,
  T extends ResourceTypes,
  Args extends InputFieldMap,
  Parent,
> extends ResourceOption<Types, T>,
    SharedOptions<Types["Context"]> {
  /** Starts the names of the connection, page and edge types. Default: the resource's name. */
  readonly typePrefix?: string;
  readonly defaultOrder?: readonly OrderEntry[];
  /** A trusted Prisma `where`, which narrows the scope. */
  readonly where?:
    | WhereOf<T["client"], T["model"]>
    | ((
        args: InputShapeFromFields<Args>,
        context: Types["Context"],
        parent: Parent,
      ) => WhereOf<T["client"], T["model"]> | undefined);
}
