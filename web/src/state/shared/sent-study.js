// The way to a study from the first screen, which holds none of its code.

/** Checks it. @returns what opens it, once its network is on show
 * @param {unknown} study @param {import("../../model/types").Instance} network */
export const checkedStudy = async (study, network) =>
  study === undefined ? null : (await import("../study/sending.js")).receiveStudy(study, network);

export const studyToSend = async () => (await import("../study/sending.js")).studyToSend();
