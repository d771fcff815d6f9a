// What a clean case's answer in JSON does not need. It is bundled apart and imported on first use.
export { readPostedCase } from "../input/read.ts";
export { answerText } from "../render/ranking.ts";
export { renderSvg } from "../render/svg.ts";
export { postVerify } from "./verify-route.ts";
