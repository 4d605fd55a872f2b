/** What the bodies that people photograph are called in other languages, in lower case and without accents. */
export const OTHER_NAMES: Readonly<Record<string, string>> = {
  sun:
    "sol soleil sole sonne zon soare slonce slunce aurinko nap gunes matahari surya солнце сонце ηλιος 太阳 太陽 태양 " +
    "شمس الشمس सूर्य",
  mercury: "mercure mercurio mercurius merkur merkury меркурии 水星 수성",
  venus: "venere wenus venuse венера 金星 금성",
  earth:
    "terra terre tierra erde aarde jord jorden jorda ziemia zeme zemlja fold maa pamant dunya bumi tellus gaia world " +
    "prithvi земля γη 地球 지구 ارض الارض पृथ्वी",
  moon: "luna lune lua lluna mond maan mane manen ksiezyc mesic mjesec hold kuu ay bulan selene chandra луна місяць " +
    "σεληνη 月 月亮 月球 달 قمر القمر चंद्रमा",
  mars: "marte marss марс 火星 화성",
  jupiter: "giove jowisz юпитер 木星 목성",
  saturn: "saturne saturno saturnus сатурн 土星 토성",
  uranus: "urano uran уран 天王星 천왕성",
  neptune: "neptun neptuno netuno nettuno neptunus нептун 海王星 해왕성",
  pluto: "pluton plutone plutao плутон 冥王星 명왕성",
};

/** Bodies that are not in the table, and whose names are a slip away from one that is. */
export const LOOKALIKES: readonly string[] = ["eris", "eros", "ida", "titania", "metis", "leda", "janus", "chiron"];
