export { createRestHandler, type RestHandler, type RestOptions } from "./handler.js";
