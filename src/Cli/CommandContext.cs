using System.CommandLine;
using StoScf.Input;
using StoScf.Integrals;
using StoScf.Output;
using StoScf.Runtime.Ranks;
using StoScf.Runtime.Runs;

namespace StoScf.Cli;

/// <summary>What a running command has: its arguments, its streams and its resources.</summary>
internal sealed class CommandContext : IDisposable
{
    private readonly CommonOptions common;
    private readonly Messages messages;

    public CommandContext(ParseResult arguments, CommonOptions common, Terminal terminal, CancellationToken cancellation)
    {
        Arguments = arguments;
        this.common = common;
        bool quiet = arguments.GetValue(common.Quiet);
        messages = new Messages(terminal.Error, quiet);
        Out = new PrintableWriter(terminal.Out, messages.Record);
        ShowsLiveProgress = terminal.IsInteractive && !quiet;
        Execution = new Execution
        {
            Threads = arguments.GetValue(common.Threads) is > 0 and int threads ? threads : System.Environment.ProcessorCount,
            Cancellation = cancellation,
        };
        Environment = new RunEnvironment { Notice = Progress, Warning = Warn };
    }

    public ParseResult Arguments { get; }

    /// <summary>Standard output, for results. Control characters are filtered, and --log gets a copy.</summary>
    public TextWriter Out { get; }

    /// <summary>--threads, --memory and Ctrl-C.</summary>
    public Execution Execution { get; set; }

    /// <summary>The other ranks, the hold on the heap, and the listeners.</summary>
    public RunEnvironment Environment { get; set; }

    /// <summary>Whether --threads was given.</summary>
    public bool HasThreadCount => Arguments.GetValue(common.Threads) > 0;

    /// <summary>--memory, or its default, in bytes.</summary>
    public long MemoryLimit => Execution.MemoryLimit;

    /// <summary>What to do for more memory, without a full stop. Raising --memory helps only below what the heap can get.</summary>
    public string MemoryCure => Arguments.GetValue(common.Memory) >= HeapLimit.Largest
        ? "That is all that .NET may use here, so ask for a larger machine or job, or use a smaller basis"
        : "Raise --memory if the machine has more, or use a smaller basis";

    /// <summary>The file of --log.</summary>
    public string? LogFile => Arguments.GetValue(common.Log);

    /// <summary>Whether progress may be drawn as a bar instead of lines.</summary>
    public bool ShowsLiveProgress { get; }

    public T? Get<T>(Option<T> option) => Arguments.GetValue(option);

    public void AtMostOne(params Option[] options)
    {
        if (options.Where(option => Arguments.GetResult(option) is { Implicit: false }).ToArray() is [var first, var second, ..])
        {
            throw new UsageException($"{first.Name} and {second.Name} exclude each other. Give one of them.");
        }
    }

    public T Get<T>(Argument<T> argument) => Arguments.GetValue(argument)!;

    /// <summary>A line on standard error that --quiet drops.</summary>
    public void Progress(string message) => messages.Progress(message);

    public void Warn(string message) => messages.Warn(message);

    public void Error(string message) => messages.Error(message);

    /// <summary>Runs a job, and turns what it throws into a message and an exit code. Stack traces go only to --log.</summary>
    public int Guard(Func<int> job)
    {
        try
        {
            return job();
        }
        catch (Exception exception)
        {
            return Explain(exception is AggregateException several ? several.Flatten().InnerExceptions[0] : exception);
        }
    }

    /// <summary>Makes --memory binding, less what a native library has taken, and never plans for more than the heap can get.</summary>
    public void LimitMemory(long taken = 0)
    {
        if (Arguments.GetValue(common.Memory) is > 0 and long asked)
        {
            long bytes = Math.Min(asked, HeapLimit.Largest);
            if (bytes < asked && taken == 0)
            {
                Progress(
                    $"Planning for {ByteSize.Format(bytes)} of memory, all that .NET may use here, and not for the " +
                    $"{ByteSize.Format(asked)} of --memory.");
            }

            Execution = Execution with { MemoryLimit = bytes - taken };
            Environment = Environment with { ReserveOutsideHeap = arenas => HeapLimit.Apply(bytes - taken - arenas) };
            HeapLimit.Apply(MemoryLimit);
        }
    }

    public void OpenLogFile()
    {
        if (LogFile is not null)
        {
            messages.AlsoWriteTo(LogFile);
            messages.Record($"stoscf {Help.Version}: {string.Join(' ', Arguments.Tokens)}");
        }
    }

    public void Dispose()
    {
        Out.Flush();
        messages.Dispose();
    }

    private int Explain(Exception exception)
    {
        switch (exception)
        {
            case InputException input:
                foreach (InputProblem problem in input.Problems)
                {
                    Error(problem.ToString());
                }

                return ExitCode.BadInput;
            case UsageException or ResultFileException or RequestException or MpiSetupException:
                Error(exception.Message);
                return ExitCode.BadInput;
            case OperationCanceledException:
                Error("Interrupted. The unfinished result was not written.");
                return ExitCode.Interrupted;
            case OutOfMemoryException:
                messages.Error($"The memory ran out. {MemoryCure}; `stoscf check` states the need.", exception);
                return ExitCode.Failed;
            case IOException or UnauthorizedAccessException:
                messages.Error(exception.Message, exception);
                return ExitCode.Failed;
            default:
                messages.Error(
                    $"A fault in stoscf ({exception.GetType().Name}): {exception.Message} Please report it, with the input and the file "
                    + $"that --log writes.",
                    exception);
                return ExitCode.Failed;
        }
    }
}
