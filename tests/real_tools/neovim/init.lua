vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  callback = function(event)
    _G.docsnip = _G.docsnip or vim.lsp.start_client({ name = "docsnip", cmd = { "docsnip", "lsp" }, root_dir = vim.fn.getcwd() })
    vim.lsp.buf_attach_client(event.buf, _G.docsnip)
  end,
})
