// The names of the command line as words.

// Those that are not just words joined by hyphens.
const spelt = {
  "auto": "Main solver",
  "moore-skelboe": "Moore–Skelboe",
  "dmy": "Day, month, year",
  "mdy": "Month, day, year",
  "ymd": "Year, month, day",
};

export const capitalised = text => text.charAt(0).toUpperCase() + text.slice(1);

export const words = name => Object.hasOwn(spelt, name) ? spelt[name] : capitalised(name.replaceAll("-", " "));
