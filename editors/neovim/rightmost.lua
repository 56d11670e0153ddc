-- Add the endings of your own languages to the pattern.
---@type integer?
local server
vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  pattern = { "*.c", "*.h", "*.grammar", "*.y", "rightmost.toml", "*.pas" },
  ---@param event { buf: integer }
  callback = function(event)
    server = server or (vim.lsp.start or vim.lsp.start_client)({ name = "rightmost", cmd = { "rightmost", "lsp" } })
    vim.lsp.buf_attach_client(event.buf, server)
  end,
})
