# A changed source can make any document stale, so both hooks look at the whole project.
- id: docsnip-update
  name: docsnip update
  description: Refresh kept pins and doctitles in place.
  entry: docsnip update
  language: node
  pass_filenames: false
  always_run: true
- id: docsnip-check
  name: docsnip check
  description: Fail when a kept pin or a doctitle is stale.
  entry: docsnip check
  language: node
  pass_filenames: false
  always_run: true
