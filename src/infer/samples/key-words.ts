import { upperSnake } from "../../config/variables/variable-name.js";

/** The words of a key, in lower case: `googleAPIKey` and `GOOGLE_API_KEY` are `google api key`. */
export function keyWords(key: string): string[] {
  return (
    upperSnake(key)
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}
