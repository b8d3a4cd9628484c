// One Yoga and Prisma set-up, with the schema that the argument names.
import { createServer } from "node:http";
import { createYoga } from "graphql-yoga";
import { listen } from "./listen.js";

const { schema } = await import(`./${process.argv[2]}.ts`);
listen(createServer(createYoga({ schema, graphiql: false })));
