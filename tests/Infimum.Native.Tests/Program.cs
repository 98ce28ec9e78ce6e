using System.Runtime.Intrinsics.X86;
using Infimum.Evaluation.Lanes;
using Xunit.Runner.InProc.SystemConsole;

// The generated entry point would also bring in the testing platform, which is long to compile and not used here.
Console.WriteLine($"Widest lanes: {InstructionSets.Widest}. FMA instructions: {Fma.IsSupported}. AVX-512: {Avx512F.IsSupported}.");
return await ConsoleRunner.Run(args);
