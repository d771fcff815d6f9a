import { verify } from "../../src/core/verify.ts";

export const verdictOn = (problem, table, attempt) => verify(problem, attempt, { get: async () => table });
