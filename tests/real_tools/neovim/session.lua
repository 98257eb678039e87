-- An editing session through Neovim's own client. Each step fails unless its effect shows in the editor.

local function await(what, holds)
  assert(vim.wait(30000, holds, 10), "gave up waiting until " .. what)
  io.stdout:write("ok: " .. what .. "\n")
end

local function text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

local function has(part, buffer)
  return text(buffer):find(part, 1, true) ~= nil
end

local function go(file, part)
  if vim.fn.expand("%:t") ~= file then vim.cmd("edit " .. file) end
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. part, "c") > 0, file .. " has no " .. part)
end

local function codes(buffer)
  return table.concat(vim.tbl_map(function(found) return found.code end, vim.diagnostic.get(buffer)), " ")
end

local function act(title)
  vim.ui.select = function(items, options, choose)
    choose(vim.tbl_filter(function(item) return options.format_item(item) == title end, items)[1])
  end
  vim.lsp.buf.code_action()
end

-- Neovim holds a buffer's edits back for a moment, and a request sends only those of its own buffer.
local function symbols(buffer)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
  return vim.inspect(vim.lsp.buf_request_sync(buffer, "textDocument/documentSymbol", params, 30000))
end

local function listed()
  return vim.tbl_map(function(item) return item.text end, vim.list_extend(vim.fn.getqflist(), vim.fn.getloclist(0)))
end

local function session()
  go("doc.md", "setpu")
  local document = vim.api.nvim_get_current_buf()
  await("a misspelt name is reported", function() return codes(document) == "no-selection" end)
  local found = vim.diagnostic.get(document)[1]
  assert(vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col) == '"setpu"', "the wrong word is marked")

  act('Change to "setup"')
  await("the hint is taken", function() return has('"setup"') and codes(document) == "stale" end)
  act("Refresh this pin")
  await("the pin is refreshed", function() return has("open();") and codes(document) == "" end)

  go("doc.md", "setup")
  vim.lsp.buf.hover()
  await("hover shows the snippet", function() return #vim.api.nvim_list_wins() == 2 end)
  local popup = vim.api.nvim_list_wins()[2]
  assert(has("open();", vim.api.nvim_win_get_buf(popup)))
  vim.api.nvim_win_close(popup, true)

  vim.lsp.buf.definition()
  await("the definition opens the source", function() return vim.fn.getline(".") == "open();" end)
  local source = vim.api.nvim_get_current_buf()
  vim.api.nvim_set_current_line("connect();")
  await("an unsaved source makes the document stale", function() return codes(document) == "stale" end)

  vim.lsp.codelens.refresh()
  await("a lens counts the pins", function()
    local lens = vim.lsp.codelens.get(source)[1]
    return lens and lens.command.title == "2 pins"
  end)

  go("é😀.js", "setup")
  vim.lsp.buf.references()
  await("references list the pins", function() return #listed() == 2 end)
  vim.cmd("cclose")

  go("é😀.js", "setup")
  vim.lsp.buf.rename("start")
  await("a rename changes the marker and its pins", function()
    return has('#snip "start"', source) and has('"é😀.js" "start"', document)
  end)
  await("the server has the renamed marker", function() return symbols(source):find('"start"', 1, true) ~= nil end)

  go("doc.md", "#pin")
  vim.fn.setqflist({})
  vim.lsp.buf.document_symbol()
  await("the outline has the pin", function() return table.concat(listed()):find('#pin "é😀.js" "start"', 1, true) ~= nil end)
  vim.cmd("cclose | lclose")

  go("doc.md", "#pin")
  act("Refresh all pins in this document")
  await("the document is refreshed", function() return has("connect();") and codes(document) == "" end)
  vim.cmd("silent wall")

  vim.fn.writefile({ '<!-- #pin "missing.js" -->' }, "new.md")
  await("a new file on the disk is checked", function() return codes(vim.fn.bufadd("new.md")) == "no-source" end)
  vim.fn.delete("new.md")

  vim.cmd("edit draft.md")
  vim.api.nvim_set_current_line('<!-- #pin "é😀.js" "st -->')
  vim.fn.cursor(1, #vim.fn.getline(1) - 3)
  local answers = vim.lsp.buf_request_sync(0, "textDocument/completion", vim.lsp.util.make_position_params(), 30000)
  vim.lsp.util.apply_text_edits({ answers[_G.docsnip].result[1].textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
  await("a name is completed", function() return text() == '<!-- #pin "é😀.js" "start" -->' end)
end

local isDone, problem = xpcall(session, debug.traceback)
if not isDone then io.stderr:write(problem .. "\n") end
vim.cmd(isDone and "qall!" or "cquit!")
