// Requests to `tearoff serve`.

/**
 * The server's JSON answer. A refusal is thrown with the server's explanation.
 * @template Answer
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<Answer>}
 */
export async function request(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error("there is no connection to tearoff serve; check that it is running");
  });
  const answer = response.status === 204 ? null : await response.json();
  if (!response.ok) {
    throw new Error(answer.error);
  }
  return answer;
}
