/** Messages at the foot of the window. */
import type { Choice } from '../storage/store.js';
import { button, element, fill, iconButton } from './dom.js';

const SECONDS_SHOWN = 8;

export const notices = element('div', { class: 'notices', role: 'status' });

interface NoticeOptions {
  readonly undo?: () => void;
  readonly choice?: Choice;
  /** It stays until it is closed. */
  readonly stays?: boolean;
}

export function notify(text: string, options: NoticeOptions = {}): void {
  const { undo, choice = undo && { label: 'Undo', choose: undo }, stays } = options;
  const notice = element('div', 'notice');
  const close = (): void => notice.remove();
  const chooseAndClose = (): void => {
    close();
    choice?.choose();
  };
  fill(
    notice,
    element('span', {}, text),
    choice && button(choice.label, chooseAndClose),
    iconButton('close', 'Dismiss', close),
  );
  // A file that keeps changing is reported once. Each deleted cell keeps its own offer.
  if (!undo)
    for (const old of [...notices.children])
      if (old.textContent === notice.textContent) old.remove();
  notices.append(notice);
  if (notices.childElementCount > 3) notices.firstElementChild?.remove();
  if (!stays && !choice) setTimeout(close, 1000 * SECONDS_SHOWN);
}

/** An offer to undo must not outlive the page that it is about. */
export function clearNotices(): void {
  fill(notices);
}
