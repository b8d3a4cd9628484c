export { findManyCursorConnection } from "@devoxa/prisma-relay-cursor-connection";
