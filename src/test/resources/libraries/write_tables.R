# Writes one graph, one matrix and one list in each way that R does.
graph <- data.frame(
  from = c(NA, NA, NA, 1, 2, 100000),
  to = c(1L, 2L, 100000L, 2L, 1L, 2L),
  retrieval = c(0, 0, 0, 150, 25, 410),
  storage = c(1000, 1100, 1250, 120, 20, 300))
distances <- rbind(c(0, 4, 6), c(5, 0, 3), c(6, 3, 0))
named <- distances
dimnames(named) <- list(c("New York", "b2", "c"), c("New York", "b2", "c"))
tables <- list(
  graph = graph, matrix = distances, "matrix-named" = named, list = c(100000, 31, 47, 58))

for (name in names(tables)) {
  table <- tables[[name]]
  write.csv(table, paste0(name, "-csv"))
  write.csv(table, paste0(name, "-csv-no-index"), row.names = FALSE)
  write.csv2(table, paste0(name, "-csv2"))
  write.table(table, paste0(name, "-table"))
  write.table(table, paste0(name, "-table-tab"), sep = "\t", quote = FALSE)
}
write.table(graph[c(1, 2, 4, 3)], "graph-table-no-header", col.names = FALSE)
saveRDS(graph, "refused-R data")
