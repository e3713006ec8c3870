import { useRef } from "preact/hooks";

/**
 * The browser's own chooser speaks the browser's language, and not the page's.
 * @param {{label: string, onFiles: (files: File[]) => void, class?: string, multiple?: boolean,
 *   accept?: string}} props
 */
export function FileButton({ label, onFiles, class: look, ...limits }) {
  const chooser = useRef(/** @type {HTMLInputElement | null} */ (null));
  /** @param {{currentTarget: HTMLInputElement}} event */
  const onChange = ({ currentTarget }) => {
    onFiles([...(currentTarget.files ?? [])]);
    // So that the same file, once mended, can be chosen again.
    currentTarget.value = "";
  };
  return (
    <>
      <input ref={chooser} type="file" hidden aria-label={label} {...limits} onChange={onChange} />
      <button type="button" class={look} onClick={() => chooser.current?.click()}>
        {label}
      </button>
    </>
  );
}
