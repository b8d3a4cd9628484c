export type { CursorCodec } from "./engine/cursor.js";
export type { OrderReport, RequestReport } from "./engine/explain.js";
export type { LazyPage, Page } from "./engine/lazy-page.js";
export type { NestedResource } from "./engine/nested-resource.js";
export type {
  CallOptions,
  CountRequest,
  NodeOf,
  ParamsOf,
  ResourceOptions,
  ResourceTypes,
  SharedOptions,
} from "./engine/options.js";
export type { Edge } from "./engine/read-page.js";
export type { AnyResource, CursorRange, Resource, Validated } from "./engine/resource.js";
export { type SealOptions, sealedCursors } from "./engine/sealed-cursors.js";
export { createSeekline, type Seekline, type SeeklineOptions } from "./engine/seekline.js";
export type { ClientChoice, Connection, PrismaLike, StatementEvent } from "./engine/session.js";
export type { Step, Walker } from "./engine/walker.js";
export type { SqlTools } from "./model/condition.js";
export type { Datamodel } from "./model/datamodel.js";
export { DefinitionError } from "./model/definition-error.js";
export type { FieldBuilder, FieldDefinition } from "./model/field-definitions.js";
export { type Sql, sql } from "./model/fragment.js";
export type { Limits, Settings } from "./model/options.js";
export type { ValidParams } from "./model/validate.js";
export { InvalidParamsError, type Issue, type IssueCode } from "./params/issue.js";
export type { Direction, Filter, OrderEntry, PageInfo, PageMeta, Params } from "./params/types.js";
export type { Statement } from "./sql/statement.js";
