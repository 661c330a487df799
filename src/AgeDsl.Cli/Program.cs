using AgeDsl.Cli;

return new CommandLine(new ScenarioFiles(AssemblyCache.OfUser()), Terminal.OfProcess()).Run(args);
