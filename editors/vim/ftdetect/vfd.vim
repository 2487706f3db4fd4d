autocmd BufNewFile,BufRead *.vfd setfiletype vfd
