/** The id of the folder that is the workspace, from the address that `respare serve FOLDER` prints. */
export const FOLDER = /^\?folder=([\da-f]{16})$/.exec(globalThis.location?.search ?? "")?.[1];

/** A name in the browser's storage, such that each folder's work is apart from the browser's own workspace. */
export function ofWorkspace(name: string): string {
  return FOLDER ? `${name}/${FOLDER}` : name;
}

export const WAY_BACK = "File › Restore a deleted file brings it back, as it was last saved.";
