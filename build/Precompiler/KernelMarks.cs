using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace StoScf.Precompiler;

/// <summary>
/// The methods of an assembly that are marked AggressiveOptimization. The ahead-of-time compiler skips them, so the marks come
/// off for it. They go back on afterwards: the runtime then keeps the compiled code, or, where it cannot use it, optimises at once.
/// </summary>
internal sealed class KernelMarks
{
    // ImplFlags follows the 4-byte address in a MethodDef row (ECMA-335, II.22.26), and the mark lies in its high byte.
    private const int ByteInRow = 5;
    private const byte Mark = (int)MethodImplAttributes.AggressiveOptimization >> 8;

    private readonly bool[] marked;

    private KernelMarks(bool[] marked) => this.marked = marked;

    public static KernelMarks Remove(byte[] assembly)
    {
        int[] places = Places(assembly);
        var marks = new KernelMarks(Array.ConvertAll(places, place => (assembly[place] & Mark) != 0));
        Array.ForEach(places, place => assembly[place] &= byte.MaxValue ^ Mark);
        return marks;
    }

    public void Restore(byte[] image)
    {
        foreach ((int place, bool wasMarked) in Places(image).Zip(marked))
        {
            image[place] |= wasMarked ? Mark : default;
        }
    }

    private static int[] Places(byte[] assembly)
    {
        using var file = new PEReader(new MemoryStream(assembly));
        MetadataReader metadata = file.GetMetadataReader();
        int first = file.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.MethodDef) + ByteInRow;
        return [.. Enumerable.Range(0, metadata.MethodDefinitions.Count).Select(row => first + (row * metadata.GetTableRowSize(TableIndex.MethodDef)))];
    }
}
