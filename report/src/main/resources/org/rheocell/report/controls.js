// Builds a page's controls, and keeps the reader's choices for a return to the page.
'use strict';

function add(parent, tag, properties) {
  const element = parent.appendChild(document.createElement(tag));
  // After Back, the browser would restore a control without telling the script that draws for it.
  if (tag === 'select' || tag === 'input') element.autocomplete = 'off';
  return Object.assign(element, properties);
}

function labelled(parent, text, tag, properties) {
  return add(add(parent, 'label', {textContent: text + ' '}), tag, properties);
}

function fill(select, texts) {
  select.replaceChildren(...texts.map((text, k) => new Option(text, k)));
}

(function () {
  const key = 'rheocell ' + location.pathname;

  /** Each before those whose choices it decides. A slider's range follows from the menus. */
  const controls = () => ['select[id]', 'input[id][type=checkbox]', 'input[id][type=range]']
    .flatMap(selector => [...document.querySelectorAll(selector)]);

  /** A menu's choice is its text, since the page may have been written anew. */
  const choiceOf = control => control.type === 'checkbox' ? control.checked : control.selectedOptions?.[0]?.text ?? control.value;

  function choose(control, choice) {
    if (control.options) {
      const option = [...control.options].find(one => one.text === choice);
      if (option) option.selected = true;
    } else {
      control[control.type === 'checkbox' ? 'checked' : 'value'] = choice;
    }
    control.dispatchEvent(new Event(control.type === 'range' ? 'input' : 'change'));
  }

  /** Where the browser refuses storage, the page comes back as it first opened. */
  function withStorage(action) {
    try {
      return action(sessionStorage);
    } catch {
      return null;
    }
  }

  addEventListener('pagehide', () => withStorage(storage =>
    storage.setItem(key, JSON.stringify(Object.fromEntries(controls().map(control => [control.id, choiceOf(control)]))))));

  addEventListener('DOMContentLoaded', () => {
    if (performance.getEntriesByType('navigation')[0]?.type !== 'back_forward') return;
    const choices = withStorage(storage => JSON.parse(storage.getItem(key))) ?? {};
    for (const control of controls()) {
      if (control.id in choices && choices[control.id] !== choiceOf(control)) choose(control, choices[control.id]);
    }
  });
})();
