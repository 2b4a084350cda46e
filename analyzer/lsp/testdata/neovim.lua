-- Makes a slip in the open buffer, takes the first code action as a user would,
-- and saves. The slip is to delete the mark ‸ and the character after it.

local function await(what, condition)
  assert(vim.wait(30000, condition, 10), "timed out waiting for " .. what)
end

local function run()
  await("the server", function()
    local client = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
    return client and client.initialized
  end)

  local published
  local handlers, method = vim.lsp.handlers, "textDocument/publishDiagnostics"
  local show = handlers[method]
  handlers[method] = function(err, params, ...)
    published = params.version
    return show(err, params, ...)
  end
  local function await_diagnostics(count)
    await(count .. " diagnostics", function()
      return published == vim.b.changedtick and #vim.diagnostic.get(0) == count
    end)
  end

  vim.cmd("%s/‸.//")
  await_diagnostics(1)
  local shown = vim.diagnostic.get(0)[1]
  assert(shown.source == "darn", vim.inspect(shown))
  print("shown: " .. shown.message)

  vim.api.nvim_win_set_cursor(0, { shown.lnum + 1, shown.col })
  vim.ui.select = function(items, options, choose)
    print("chosen: " .. options.format_item(items[1]))
    choose(items[1], 1)
  end
  vim.lsp.buf.code_action()
  await_diagnostics(0)
  vim.cmd("write")
end

local ok, err = pcall(run)
if not ok then
  print(err)
end
vim.cmd(ok and "quitall" or "cquit")
