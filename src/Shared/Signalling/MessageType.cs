namespace MecActors.Signalling;

/// <summary>A kind of protocol message on one link. Its number decides which are lost, so new ones go last.</summary>
internal enum MessageType
{
    AssignmentToServer,
    AssignmentToUe,
    HandoverRequest,
    HandoverReply,
    QueueState,
    WeightReport,
    Grant,
    InterferenceObservation,
    FrameReportToServer,
    FrameReportToCoordinator,
    TaskHeader,
    TaskOutcome,
}
