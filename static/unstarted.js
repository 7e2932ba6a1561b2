// Stands inline in the hosted page, to speak up when the page's own script never runs.
addEventListener("DOMContentLoaded", () => {
  const notice = document.getElementById("unstarted");
  if (!notice) return;
  notice.role = "alert";
  notice.hidden = false;
  notice.querySelector("button")?.addEventListener("click", () => location.reload());
  document.documentElement.dataset.engine = "failed";
});
