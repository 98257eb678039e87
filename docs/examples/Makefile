docs:
	docsnip update

check-docs:
	docsnip check

site:
	docsnip docs --strip --out-dir site

.PHONY: docs check-docs site
