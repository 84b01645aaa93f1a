/** The keyboard shortcuts. The help panel lists them from here. */

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);

export const SHORTCUTS = {
  runAndAdvance: ['Shift+Enter', 'Run the cell and go to the next'],
  run: ['Ctrl+Enter', 'Run the cell'],
  runAll: ['Ctrl+Shift+Enter', 'Run all cells'],
  stop: ['Ctrl+.', 'Stop'],
  addCode: ['Alt+Enter', 'Add a code cell below'],
  addText: ['Alt+Shift+Enter', 'Add a text cell below'],
  moveUp: ['Alt+PageUp', 'Move the cell up'],
  moveDown: ['Alt+PageDown', 'Move the cell down'],
  remove: ['Alt+Shift+Backspace', 'Delete the cell'],
  download: ['Ctrl+S', 'Download the notebook, unless it is a file already'],
  open: ['Ctrl+O', 'Open a notebook or a data file'],
} as const;

export type Action = keyof typeof SHORTCUTS;

export const EDITOR_KEYS = [
  ['Tab', 'Take a completion, or go to the next control'],
  ['Ctrl+Space', 'List completions; \\wedge and \\dot give ∧ and ·'],
  ['F1', 'Help on the name at the cursor'],
] as const;

export function keysOf(action: Action): string {
  return IS_MAC ? SHORTCUTS[action][0].replace('Ctrl', '⌘') : SHORTCUTS[action][0];
}

export function actionOf(event: KeyboardEvent): Action | undefined {
  const { ctrlKey, metaKey, altKey, shiftKey, key = '', isComposing } = event;
  const modifiers = [(IS_MAC ? metaKey : ctrlKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift'];
  const pressed = [...modifiers.filter(Boolean), key].join('+').toLowerCase();
  const actions = isComposing ? [] : (Object.keys(SHORTCUTS) as Action[]);
  return actions.find((action) => SHORTCUTS[action][0].toLowerCase() === pressed);
}

/** Returns a listener for `keydown`. */
export function shortcuts(
  handlers: Partial<Record<Action, () => void>>,
): (event: KeyboardEvent) => void {
  return (event) => {
    const action = actionOf(event);
    const handler = action && handlers[action];
    if (!handler) return;
    event.preventDefault();
    handler();
  };
}
