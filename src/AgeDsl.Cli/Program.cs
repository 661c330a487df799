using AgeDsl.Cli;

return Tool.Create(AssemblyCache.OfUser(), Terminal.OfProcess()).Run(args);
