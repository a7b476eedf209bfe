const panel = document.querySelector('#error-panel');
panel.querySelector('button').addEventListener('click', () => (panel.hidden = true));

/** The server cannot render an error page for a script's call, least of all when it is down. So the page does. */
function showError(heading, detail) {
  panel.querySelector('strong').textContent = heading;
  panel.querySelector('p').textContent = detail;
  panel.hidden = false;
}

async function call({ url, body }) {
  const answer = document.querySelector('#api-answer');
  panel.hidden = true;
  try {
    const response = await fetch(
      url,
      body && { method: 'POST', headers: { 'Content-Type': 'application/json' }, body },
    );
    const json = await response.json();
    answer.textContent = `${response.status} ${response.headers.get('Content-Type')}\n\n${JSON.stringify(json, null, 2)}`;
    if (!response.ok) showError(`${response.status} ${json.title ?? json.error}`, json.detail ?? '');
  } catch (error) {
    answer.textContent = '';
    showError(panel.dataset.unreachable, error.message);
  }
}

for (const button of document.querySelectorAll('button[data-url]')) {
  button.addEventListener('click', () => call(button.dataset));
}
