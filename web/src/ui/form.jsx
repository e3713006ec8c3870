/**
 * A sandboxed frame without `allow-forms` never fires "submit", but Enter in a field still clicks
 * the submit button. So this form acts on that click.
 * @param {{class?: string, onSubmit: (data: FormData) => void, children: preact.ComponentChildren}} props
 */
export function Form({ class: look, onSubmit, children }) {
  /** @param {MouseEvent & {currentTarget: HTMLFormElement}} event */
  function onClick(event) {
    if (!(/** @type {Element} */ (event.target).closest("[type=submit]"))) return;
    event.preventDefault();
    if (event.currentTarget.reportValidity()) onSubmit(new FormData(event.currentTarget));
  }
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the keyboard clicks the submit button
    <form class={look} onClick={onClick}>
      {children}
    </form>
  );
}
