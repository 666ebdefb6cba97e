/** Writes a result where the test looks for it. */
export async function report(pending) {
  document.querySelector('output').textContent = JSON.stringify(await pending.catch(String));
}

export function answerOf(worker) {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(message);
  });
}
