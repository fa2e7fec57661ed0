using System.Runtime.InteropServices;

namespace KernelGen.Tool.Output;

/// <summary>Until it is disposed, runs a clean-up when a signal such as Ctrl+C is about to end the process.</summary>
internal sealed class Interruption(Action cleanUp) : IDisposable
{
    private readonly PosixSignalRegistration[] _registrations =
    [
        .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT }
            .Select(signal => PosixSignalRegistration.Create(signal, _ => cleanUp())),
    ];

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}
