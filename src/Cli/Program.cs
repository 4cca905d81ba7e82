using MecActors.Cli;
using MecActors.Cli.Output;

var terminal = Terminal.OfConsole();
using var interruption = new Interruption(terminal);
return await Mec.RunAsync(args, terminal, interruption.Token);
