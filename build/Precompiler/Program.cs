using System.Diagnostics;
using System.Runtime.Intrinsics;

namespace StoScf.Precompiler;

/// <summary>
/// Compiles the assemblies that hold vector kernels ahead of time, for AVX-512, which saves each run a tenth of a second.
/// The runtime ignores such code on any other processor, so it is made only where the publishing machine has AVX-512.
/// </summary>
internal static class Program
{
    /// <summary>Unless AVX10 is ruled out, the compiler uses it for Math.Max, and the runtime then rejects those methods.</summary>
    private const string InstructionSet = "x86-64-v4,-avx10v1,-avx10v2";

    /// <summary>Takes the compiler, a file that lists every referenced assembly, the folder of the images to replace, and their names.</summary>
    private static int Main(string[] args)
    {
        if (!Vector512.IsHardwareAccelerated)
        {
            return 0;
        }

        (string compiler, string[] references, string images, string[] names) = (args[0], File.ReadAllLines(args[1]), args[2], args[3..]);
        string work = Directory.CreateDirectory(Path.Combine(images, "Kernels")).FullName;
        var marks = new Dictionary<string, KernelMarks>();
        foreach (string name in names)
        {
            int place = Array.FindIndex(references, path => Path.GetFileName(path) == name);
            byte[] assembly = File.ReadAllBytes(references[place]);
            marks[name] = KernelMarks.Remove(assembly);
            File.WriteAllBytes(references[place] = Path.Combine(work, name), assembly);
        }

        foreach (string name in names)
        {
            string image = Path.Combine(work, $"{name}.image"), arguments = Path.Combine(work, "arguments.rsp");
            File.WriteAllLines(arguments, [
                $"\"{Path.Combine(work, name)}\"", $"--out:\"{image}\"", "-O", $"--instruction-set:{InstructionSet}",
                "--opt-cross-module:*", "--non-local-generics-module:*", "--inputbubble",
                .. names.Select(other => $"--inputbubbleref:\"{Path.Combine(work, other)}\""), .. references.Select(path => $"-r:\"{path}\"")]);
            using Process process = Process.Start(compiler, [$"@{arguments}"]);
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                return process.ExitCode;
            }

            byte[] compiled = File.ReadAllBytes(image);
            marks[name].Restore(compiled);
            File.WriteAllBytes(Path.Combine(images, name), compiled);
        }

        return 0;
    }
}
