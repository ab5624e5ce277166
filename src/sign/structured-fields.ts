// https://www.rfc-editor.org/rfc/rfc9651
import { type Dictionary, parseDictionary } from "structured-headers";
import { messageOf } from "../graph/errors.js";
import { malformed } from "./failures.js";

export function dictionaryIn(text: string, header: string): Dictionary {
  try {
    return parseDictionary(text);
  } catch (cause) {
    throw malformed(`The ${header} header cannot be read: ${messageOf(cause)}.`, cause);
  }
}
