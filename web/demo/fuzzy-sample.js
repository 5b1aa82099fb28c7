const words = (/** @type {string} */ list) => list.split(" ");

const ROOTS = words("src lib tests docs examples tools packages/web packages/server");
const TOPICS = words(
  "account archive audio billing cache calendar camera chart checkout comment config editor email " +
    "export gallery history image import invoice layout login map message network order parser " +
    "payment player profile report router search session settings storage theme upload user video",
);
const ROLES = words("Controller Dialog Factory Handler List Model Provider Service Store View");
const ENDINGS = words(".c .css .js .json .lua .md .test.js .ts");
const IN_OTHER_LANGUAGES = [
  "docs/de/Größe ändern.md",
  "docs/el/Οδηγός χρήστη.md",
  "docs/fr/Résumé des réglages.md",
  "docs/ja/カメラの設定.md",
  "docs/ko/사용자 안내서.md",
  "docs/pl/Łódź i okolice.md",
  "docs/ru/Руководство пользователя.md",
  "docs/vi/Hướng dẫn sử dụng.md",
];

/** The paths of a made-up project, the same every time. */
export function samplePaths() {
  let state = 1;
  /** @param {string[]} list */
  const pick = (list) => list[(state = (state * 48271) % 2147483647) % list.length];
  const paths = new Set();
  while (paths.size < 50000 - IN_OTHER_LANGUAGES.length) {
    const folder = `${pick(ROOTS)}/${pick(TOPICS)}/${pick(TOPICS)}`;
    for (let files = 0; files < 8; files++)
      paths.add(`${folder}/${pick(TOPICS)}${pick(ROLES)}${pick(ENDINGS)}`);
  }
  return [...IN_OTHER_LANGUAGES, ...paths].slice(0, 50000);
}
