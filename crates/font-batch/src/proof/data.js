// What the command wrote into the page, and the page's own parts.

export const element = (id) => document.getElementById(id);
export const fromTemplate = (id) => element(id).content.cloneNode(true);
export const { title, isRepair, fonts, glyphs } = JSON.parse(element("data").textContent);
