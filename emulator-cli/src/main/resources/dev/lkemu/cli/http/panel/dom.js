// All that comes from the device enters the page through here, as text and never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Leaves unchanged text alone, so that a selection or a screen reader keeps its place. */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** Keeps one child for each item, and returns the children. They are made only when missing. */
export function childrenFor(parent, items, make) {
  while (parent.children.length > items.length) parent.lastElementChild.remove();
  for (let i = parent.children.length; i < items.length; i++) parent.append(make(items[i], i));
  return parent.children;
}

export const grouped = (number) => number.toLocaleString('en');
