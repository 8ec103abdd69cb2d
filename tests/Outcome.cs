using System.Diagnostics;
using System.Globalization;
using StoScf.Cli;

namespace StoScf.Tests;

/// <summary>What one command line did.</summary>
internal sealed record Outcome(int Code, string Out, string Error)
{
    /// <summary>Runs a command line in this process.</summary>
    public static Outcome Of(params string[] args) => Of(CancellationToken.None, args);

    public static Outcome Of(CancellationToken cancellation, params string[] args)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture), error = new(CultureInfo.InvariantCulture);
        int code = App.Run(args, new Terminal(output, error), cancellation);
        return new Outcome(code, output.ToString(), error.ToString());
    }

    /// <summary>Runs a command line that must succeed.</summary>
    public static Outcome OfSuccess(params string[] args)
    {
        Outcome outcome = Of(args);
        Assert.True(outcome.Code == 0, $"Exit code {outcome.Code}: {outcome.Error}");
        return outcome;
    }

    /// <summary>How to start the real program, for what only a process shows.</summary>
    public static ProcessStartInfo Process(params string[] args) =>
        new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(App).Assembly.Location, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static string Example(string name) => Path.Combine(Repository.Root, "examples", name);

    /// <summary>The first number after a label in the results.</summary>
    public double Number(string label) => double.Parse(
        Out.Split('\n').First(line => line.TrimStart().StartsWith(label, StringComparison.Ordinal)).TrimStart()[label.Length..]
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)[0],
        CultureInfo.InvariantCulture);

    /// <summary>Asserts exit code 2, with the message and no stack trace.</summary>
    public void AssertRefused(string message)
    {
        Assert.Contains(message, Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        Assert.Equal(2, Code);
    }
}
