using System.CommandLine;
using System.CommandLine.Help;
using System.IO.Pipes;
using OptGrpc.Cli.Kinds;

namespace OptGrpc.Cli.Commands;

/// <summary>Parses the arguments and runs their command. Whatever goes wrong ends here, as one line.</summary>
/// <remarks>
/// A command runs on its caller's thread from start to end. The runtime would compile several methods at each start for
/// every async method on the way.
/// </remarks>
internal static class CommandLine
{
    public static int Run(IReadOnlyList<string> args, Terminal terminal, CancellationToken stop)
    {
        // The client logs from threads of its own.
        terminal = terminal with { Error = TextWriter.Synchronized(terminal.Error) };
        RootCommand root = CreateRoot(terminal, args.Count > 0 ? args[0] : null, stop);

        // A file's name may start with @, so there are no response files.
        ParseResult parsed = root.Parse(CommandFirst(args, root), new() { ResponseFileTokenReplacer = null });
        var help = new StringWriter();
        try
        {
            if (parsed.Errors.Count > 0 && parsed.Action is not HelpWithExamples)
            {
                throw new UsageException(UsageError(parsed));
            }

            var invocation = new InvocationConfiguration
            {
                Output = help,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            };
            int exitCode = parsed.Invoke(invocation);
            if (help.ToString() is { Length: > 0 } text)
            {
                terminal.Out.Write(Terminal.Utf8.GetBytes(text));
            }

            return exitCode;
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            return (int)ExitCode.Interrupted;
        }
        catch (IOException) when (terminal.Out is PipeStream { IsConnected: false })
        {
            return (int)ExitCode.Solved;
        }
        catch (Exception error)
        {
            (string message, ExitCode exitCode) = error switch
            {
                UsageException => (error.Message, ExitCode.BadInput),
                Input.InputException unreadable => ($"{unreadable.Location}: {error.Message}", ExitCode.BadInput),
                TimeoutException => (error.Message, ExitCode.ServiceFailed),
                IOException or UnauthorizedAccessException =>
                    ($"cannot write the output: {error.Message}", ExitCode.BadInput),
                OutOfMemoryException => ("there is not enough memory for this input", ExitCode.BadInput),
                _ => ($"internal error: {error.GetType().Name}: {error.Message}", ExitCode.ServiceFailed),
            };
            terminal.Error.WriteLine(Wording.Printable($"optgrpc: {message}"));
            return (int)exitCode;
        }
    }

    private static RootCommand CreateRoot(Terminal terminal, string? firstArgument, CancellationToken stop)
    {
        var connection = new ConnectionOptions(terminal);
        var root = new RootCommand($"Solves {Wording.Join(AllKinds.Names, "and")} problems exactly.");

        // Making every command would take a fifth of a small file's run.
        Command[] commands = AllKinds.Named(firstArgument) is { } named
            ? [new SolveCommand(named, connection, terminal, stop)]
            :
            [
                .. AllKinds.List.Select(kind => new SolveCommand(kind, connection, terminal, stop)),
                new SolveCommand(kind: null, connection, terminal, stop),
                new HealthCommand(connection, terminal, stop),
                new TemplateCommand(terminal, stop),
                new ConvertCommand(terminal, stop),
                new GenerateCommand(terminal, stop),
            ];
        Array.ForEach(commands, root.Add);
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return root;
    }

    /// <summary>Lets options come before their command, as in an alias for <c>optgrpc --server URL</c>.</summary>
    private static IReadOnlyList<string> CommandFirst(IReadOnlyList<string> args, RootCommand root)
    {
        bool TakesValue(string name) => root.Subcommands.SelectMany(command => command.Options)
            .Any(option => option.ValueType != typeof(bool) && (option.Name == name || option.Aliases.Contains(name)));
        int at = 0;
        while (at < args.Count && args[at].StartsWith('-'))
        {
            at += TakesValue(args[at]) ? 2 : 1;
        }

        return at < args.Count ? [args[at], .. args.Take(at), .. args.Skip(at + 1)] : args;
    }

    private static string UsageError(ParseResult parsed)
    {
        if (parsed.CommandResult.Command is not RootCommand root)
        {
            return $"{parsed.Errors[0].Message.TrimEnd('.')}; see 'optgrpc {parsed.CommandResult.Command.Name} --help'";
        }

        string found = parsed.UnmatchedTokens is [var first, ..] ? $"found '{first}', expected" : "expected";
        string commands = string.Join(", ", root.Subcommands.Select(command => command.Name));
        return $"{found} a command: {commands}; see 'optgrpc --help'";
    }
}
