/** The words of a key, in lower case: `googleAPIKey` and `GOOGLE_API_KEY` are `google api key`. */
export function keyWords(key: string): string[] {
  const spaced = key.replace(/([a-z\d])([A-Z])/g, "$1 $2").replace(/([A-Z])([A-Z][a-z]{2})/g, "$1 $2");
  return spaced.toLowerCase().match(/[a-z]+/g) ?? [];
}
