using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Reflection;
using StoScf.Input;

namespace StoScf.Cli;

/// <summary>--help, --version, and what is said about a command line that does not parse.</summary>
internal static class Help
{
    private const string Examples = """
        Examples:
          stoscf init water.yaml                    Write a commented input to start from
          stoscf check water.yaml                   See what a run would cost
          stoscf water.yaml                         Run it, and write water.h5
          stoscf water.yaml -o w.h5 --threads 4     Choose the output and the threads
          stoscf water.xyz --basis stoscf-2z        Run a geometry, with no input to write
          stoscf optimize w.yaml --vary geometry    Find the nearest stationary geometry
          stoscf a.yaml b.yaml -o results/          Run several inputs
          stoscf run --help                         See a command's own options

        Exit codes:
          0 done   1 the run failed   2 bad input or usage   3 not converged, or a tolerance missed   130 interrupted
        """;

    public static string Version =>
        typeof(Help).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    public static void AddTo(Command root)
    {
        var help = new HelpOption();
        var standard = (SynchronousCommandLineAction)help.Action!;
        help.Action = new Printing(parsed =>
        {
            standard.Invoke(parsed);
            if (parsed.CommandResult.Command == root)
            {
                parsed.InvocationConfiguration.Output.WriteLine(Examples);
            }
        });
        root.Options.Add(help);
        root.Options.Add(new VersionOption { Action = new Printing(parsed => parsed.InvocationConfiguration.Output.WriteLine(Version)) });
    }

    /// <summary>The parser's errors, or the unknown options that it took for file names.</summary>
    public static List<string> UsageErrors(ParseResult parsed)
    {
        if (parsed.Action is Printing)
        {
            return [];
        }

        var unknown = new List<string>();
        foreach (Token token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash))
        {
            if (token is { Type: TokenType.Argument, Value: ['-', '-', ..] or ['-', >= 'A'] })
            {
                IEnumerable<string> options = parsed.CommandResult.Command.Options
                    .Concat(parsed.RootCommandResult.Command.Options).Select(option => option.Name);
                unknown.Add($"'{token.Value}' is not an option. {Spelling.DidYouMean(token.Value.Split('=')[0], options)}".TrimEnd());
            }
        }

        return unknown.Count > 0 ? unknown : [.. parsed.Errors.Select(error => error.Message)];
    }

    private sealed class Printing(Action<ParseResult> print) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            print(parseResult);
            return ExitCode.Done;
        }
    }
}
