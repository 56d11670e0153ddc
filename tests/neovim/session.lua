-- A user's session: open a file, type, see the error, apply the fix.

---@param keys string
local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "tx", false)
end

---@param buffer integer
---@return string
local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

---@param what string
---@param is_so fun(): boolean
local function await(what, is_so)
  assert(vim.wait(60000, is_so, 20), what .. ": " .. text_of(0) .. "\n" .. vim.inspect(vim.diagnostic.get()))
end

---@param buffer integer
---@param codes string[]
local function await_errors(buffer, codes)
  await("the errors should be " .. vim.inspect(codes), function()
    return vim.deep_equal(codes, vim.tbl_map(function(error) return error.code end, vim.diagnostic.get(buffer)))
  end)
end

---@param name string
---@return integer buffer
local function open(name)
  vim.cmd("edit " .. vim.fn.fnameescape(name))
  return vim.api.nvim_get_current_buf()
end

--- Goes to the first error, asks for its fixes, and picks the first from the menu.
---@param expected string a piece of the text after that
local function fix(expected)
  local error = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { error.lnum + 1, error.col })
  vim.lsp.buf.code_action()
  await("the fix should give " .. expected, function() return text_of(0):find(expected, 1, true) ~= nil end)
  await_errors(0, {})
end

---@type table<integer, { name: string, run: fun() }>
local tests = {
  {
    name = "a C program",
    run = function()
      open("größe.c")
      press('iint main(void) {<CR>char *s = "é𝑥"; int total = 0<CR>return total + *s;<CR>}<Esc>')
      await_errors(0, { "E0102" })
      fix('"é𝑥"; int total = 0;\n')
      press("3G^wcwtotl<Esc>")
      await_errors(0, { "E0201" })
      fix("return total + *s;")
    end,
  },
  {
    name = "a program and its unsaved grammar",
    run = function()
      local program = open("a.pas")
      press("iprogram p; begin repeat x := 1 till x = 1 end.<Esc>")
      await("`till` should be an error", function()
        local first = vim.diagnostic.get(program)[1]
        return first ~= nil and first.col >= #"program p; begin repeat x := 1"
      end)
      open("pascal.grammar")
      vim.cmd([[%s/"until"/"till"/g]])
      await_errors(program, {})
    end,
  },
  {
    name = "a conflict and its cure",
    run = function()
      open("sum.grammar")
      press('i%token N = /[0-9]+/<CR>%%<CR>e : a=e "+" b=e -> Add | n=N -> Number ;<Esc>')
      await_errors(0, { "E0701" })
      fix('%left "+"')
    end,
  },
}

vim.o.hidden = true
vim.ui.select = function(items, _, choose) choose(items[1]) end
local failed = 0
for _, test in ipairs(tests) do
  local has_passed, cause = pcall(test.run)
  io.stdout:write((has_passed and "ok      " or "FAILED  ") .. test.name .. "\n" .. (cause and cause .. "\n" or ""))
  failed = failed + (has_passed and 0 or 1)
end
io.stdout:write(("neovim: %d passed, %d failed\n"):format(#tests - failed, failed))
vim.cmd(failed == 0 and "qall!" or "cquit")
