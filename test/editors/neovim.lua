-- Runs after the guide's configuration, in a project: does what a user would, and prints what it saw as JSON.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "gave up waiting for " .. what)
end

local function messages()
  return vim.tbl_map(function(one)
    return one.message
  end, vim.diagnostic.get(0))
end

vim.cmd.edit("app.yaml")
wait_for("a diagnostic", function()
  return #messages() > 0
end)
local first = vim.diagnostic.get(0)[1]
seen.diagnostic = {
  code = first.code,
  text = vim.api.nvim_buf_get_text(0, first.lnum, first.col, first.end_lnum, first.end_col, {})[1],
}

vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
vim.lsp.buf.code_action({ apply = true, context = { only = { "quickfix" } } })
wait_for("the fix", function()
  return #messages() == 0
end)
seen.fixed = vim.api.nvim_get_current_line()

vim.lsp.buf.hover()
wait_for("the hover", function()
  return vim.b.lsp_floating_preview ~= nil
end)
seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview), 0, -1, true), "\n")

vim.api.nvim_buf_set_lines(0, -1, -1, true, { "le" })
local client = vim.lsp.get_clients({ bufnr = 0 })[1]
local position = { line = vim.api.nvim_buf_line_count(0) - 1, character = 2 }
local params = { textDocument = vim.lsp.util.make_text_document_params(), position = position }
seen.completions = vim.tbl_map(function(item)
  return item.label
end, client:request_sync("textDocument/completion", params, 60000).result.items)

seen.attached = {}
for _, name in ipairs({ "app.json", "app.toml", "app.ini", ".env", ".env.local", "specs/app.spec" }) do
  vim.cmd("hide edit " .. name)
  wait_for("the server in " .. name, function()
    return #messages() > 0
  end)
  table.insert(seen.attached, name)
end

io.stdout:write(vim.json.encode(seen))
