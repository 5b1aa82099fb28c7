// Usage: node mask-tokens.js. Masks keys in a language model's reply, token by token.
import { patterns } from "faststr/patterns";

const keys = patterns(["%f[%w]sk%-[%w_%-]+", "AKIA[%u%d]+", "([Pp]assword: )%S+"]);

/** A stand-in for the model. With fetch, it is `response.body.pipeThrough(new TextDecoderStream())`. */
const tokens = new ReadableStream({
  start(controller) {
    const reply = "Use| s|k|-pro|j-4|f9|Qx| for| the| task|-list|.| Pass|word|:| hun|ter|2";
    for (const token of reply.split("|")) controller.enqueue(token);
    controller.close();
  },
});

const masked = tokens.pipeThrough(keys.replaceStream((_, __, label = "") => `${label}***`));
for await (const piece of masked) console.log(JSON.stringify(piece));
