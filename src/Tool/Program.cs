using KernelGen.Tool;

using var terminal = Terminal.OfProcess();
return Cli.Run(args, terminal);
