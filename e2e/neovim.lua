-- What a user does in Neovim, through the editor's own commands. Nothing is saved until the end.

local function await(what, holds)
  assert(vim.wait(60000, holds, 10), "timed out waiting for " .. what)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

local function await_text(wanted)
  await("`" .. wanted .. "` in " .. vim.fn.expand("%"), function()
    return text():find(wanted, 1, true) ~= nil
  end)
end

local function is_served()
  local clients = (vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 })) or vim.lsp.buf_get_clients(0)
  local _, client = next(clients)
  return client ~= nil and client.initialized == true
end

--- Shows a file, with the cursor where some text begins. Gives that line and column.
local function go(path, at)
  if vim.fn.expand("%:p") ~= vim.fn.fnamemodify(path, ":p") then vim.cmd("edit " .. path) end
  await("the server", is_served)
  for row, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
    local column = line:find(at, 1, true)
    if column then
      vim.api.nvim_win_set_cursor(0, { row, column - 1 })
      return row, column - 1
    end
  end
  error(path .. " has no `" .. at .. "`:\n" .. text())
end

--- Picks an entry from the next menu.
local function choosing(title, open_menu)
  local titles
  vim.ui.select = function(items, options, choose)
    titles = vim.tbl_map(options.format_item, items)
    for index, each in ipairs(titles) do
      if vim.startswith(each, title) then return choose(items[index], index) end
    end
  end
  open_menu()
  await("a menu", function() return titles ~= nil end)
  assert(table.concat(titles, "\n"):find(title, 1, true), "no `" .. title .. "` in " .. vim.inspect(titles))
end

local function act(path, at, title)
  go(path, at)
  choosing(title, vim.lsp.buf.code_action)
end

local function act_on_selection(path, selected, title)
  local row, column = go(path, selected)
  local first, last = { row, column }, { row, column + #selected - 1 }
  choosing(title, function()
    if vim.lsp.buf.range_code_action then return vim.lsp.buf.range_code_action(nil, first, last) end
    vim.lsp.buf.code_action({ range = { start = first, ["end"] = last } })
  end)
end

local function rename(path, at, name)
  go(path, at)
  vim.ui.input = function(_, confirm) confirm(name) end
  vim.lsp.buf.rename()
end

local function await_diagnostics(wanted)
  await("the diagnostics `" .. wanted .. "`", function()
    return table.concat(vim.tbl_map(function(each) return each.code end, vim.diagnostic.get(0)), " ") == wanted
  end)
end

local MAIN, MONEY, CART, REPORT = "src/Main.hs", "src/Shop/Money.hs", "src/Shop/Cart.hs", "src/Shop/Report.lhs"

local function session()
  go(MAIN, "plus` Money")
  vim.lsp.buf.definition()
  await("the jump", function() return vim.fn.expand("%:t") == "Money.hs" end)
  assert(vim.startswith(vim.api.nvim_get_current_line(), "plus a b ="), vim.api.nvim_get_current_line())

  go(CART, "plus . cost")
  vim.lsp.buf.references()
  await("five references", function() return #vim.fn.getqflist() == 5 end)
  vim.cmd("cclose")

  rename(MAIN, "plus` Money", "add")
  await_text('"🍵🍵", total cart `add` Money 1')

  await_diagnostics("unused-import")
  act(MAIN, "import Data.Maybe", "Organise imports")
  await_diagnostics("")

  local row = go(REPORT, "import Data.List")
  vim.fn.append(row, "> import Data.Char (")
  await_diagnostics("parse")
  vim.fn.setline(row + 1, "> import Data.Char (ord)")
  await_diagnostics("unused-import")
  act(REPORT, "import Data.Char", "Remove unused imports")
  await_diagnostics("")
  vim.cmd(row .. "delete")
  act(REPORT, "sortOn cost", "Add `import Data.List (sortOn)`")
  await_text("> import Data.List (sortOn)")

  act_on_selection(REPORT, "cents m `div` 100", "Extract to a local definition")
  await_text("show extracted")
  rename(REPORT, "extracted", "whole")
  await_text("whole = cents m `div` 100")

  act(MONEY, "times n m", "Inline `times`")
  await("the inlining", function() return not text():find("times") end)

  act(MONEY, "Show)", "Expand deriving Show")
  await_text("instance Show Money")

  act(CART, "label =", "Move `label` to Shop.Report")
  await("the move", function() return not text():find("label") end)
  act(REPORT, "euros m =", "Move `euros` to a new module Shop.Euros")
  await_text("import Shop.Euros")

  rename(MAIN, "Shop.Cart", "Shop.Basket")
  await_text("import Shop.Basket")

  vim.cmd("wall")
end

vim.o.hidden = true
local ok, fault = xpcall(session, debug.traceback)
if not ok then io.stderr:write("\n" .. fault .. "\n") end
vim.cmd(ok and "qall" or "cquit")
